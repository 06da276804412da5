import { redirect } from 'next/navigation';

export default function RootPage(): never {
  redirect('/admin');
}
