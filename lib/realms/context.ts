export type { RealmContext } from './stack';
