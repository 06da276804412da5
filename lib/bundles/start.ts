export async function startBundles(): Promise<void> {}
