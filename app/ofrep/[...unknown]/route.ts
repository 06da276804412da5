export { GET, POST, PUT, PATCH, DELETE } from '@/app/api/[...unknown]/route';
