/** How the entries of one kind are worded and undone. Each rule has a default that suits most. */
export interface HistoryRules<Doc = unknown> {
  /** Dotted paths of fields that are one value, so that undoing never mixes two versions of them. */
  atomic?: RegExp;
  /** The document that means the same as none, so that creating and deleting are edits of it. */
  blank?: Doc;
  /** What a field is called, where its name would not do. Null for one that is not worth a word. */
  fieldLabel?(path: readonly string[]): string | null | undefined;
  /** Sentences for a change to a field that is not well told as "from … to …". */
  describeField?(path: readonly string[], before: unknown, after: unknown): string[] | undefined;
  /** A field's value in words, where its JSON would not do. */
  showValue?(path: readonly string[], value: unknown): string | undefined;
  /** Takes out of an old version what can no longer be stored, and says what that was. */
  withoutMissing?(data: Doc, current: Doc | null): { data: Doc; leftOut: string[] };
}
