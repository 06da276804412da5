export { derivativeRoute as GET } from '@/lib/images/derivatives/derivative-route';
