import { overrideRoutes } from '@/lib/oauth/routes';

export const { GET, PUT, DELETE } = overrideRoutes;
