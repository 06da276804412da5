export async function startMedia(): Promise<void> {}
