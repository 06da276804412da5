import { callbackRoute } from '@/lib/oauth/routes';

export const GET = callbackRoute('The OAuth2 callback of one client');
