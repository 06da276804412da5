export async function startOauth(): Promise<void> {}
