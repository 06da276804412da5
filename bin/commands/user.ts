import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { withBacklot } from '@/bin/with-backlot';
import { generatePassword } from '@/lib/access/passwords';
import { listUsers, updateUser } from '@/lib/access/users';
import { notFound } from '@/lib/platform/errors';

export function addUserCommands(program: Command): void {
  program
    .command('user')
    .description('manage users')
    .command('reset-password')
    .description('give a user a new password, which is printed, and end their sessions')
    .argument('<email>')
    .option('--password-stdin', 'read the new password from standard input instead')
    .action((email: string, { passwordStdin }: { passwordStdin?: boolean }) =>
      withBacklot(async (operator) => {
        const users = await listUsers(operator, undefined);
        const user = users.find((candidate) => candidate.email === email.trim().toLowerCase());
        if (!user) throw notFound('user', email);
        const given = passwordStdin ? (await text(process.stdin)).replace(/\r?\n$/, '') : undefined;
        const password = given ?? generatePassword();
        await updateUser(operator, { id: user.id, password });
        console.log(given ? 'The password is changed.' : `New password: ${password}`);
        if (user.disabled) console.log('This user is disabled, and cannot sign in until enabled.');
      }),
    );
}
