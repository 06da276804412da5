export async function startRealms(): Promise<void> {}
