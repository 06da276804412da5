import { sourceRoutes } from '@/app/api/v1/sources/routes';

export const { GET, PUT, DELETE } = sourceRoutes;
