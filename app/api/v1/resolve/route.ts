export { resolveRoute as GET } from '@/lib/realms/resolve-route';
