import { clientRoutes } from '@/lib/oauth/routes';

export const { GET, PUT, DELETE } = clientRoutes;
