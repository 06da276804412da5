import { clientRoutes } from '@/lib/oauth/routes';

export const GET = clientRoutes.list;
