// What `import … from 'backlot'` gives. None of it needs a running instance or its database.
export * from '@/lib/oauth/protocol';
export { RealmResolver } from '@/lib/realms/resolver';
export type { Candidate, RealmContext, RealmOptions } from '@/lib/realms/resolver';
export * from '@/lib/transfer/config-file/define-config';
