export { tokenRoute as POST } from '@/lib/oauth/token-route';
