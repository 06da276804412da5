export async function startTransfer(): Promise<void> {}
