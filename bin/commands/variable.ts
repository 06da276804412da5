import type { Command } from 'commander';

export function addVariableCommands(_program: Command): void {}
