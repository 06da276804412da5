export async function startImages(): Promise<void> {}
