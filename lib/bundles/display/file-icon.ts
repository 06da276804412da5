import { categoryOf } from '@/lib/media/category';

/** The name of a mimetype's icon in `public/embed/icons`. */
export function iconNameOf(mimetype: string): string {
  if (mimetype === 'application/pdf') return 'pdf';
  if (/spreadsheet|ms-excel|^text\/(csv|tab-separated-values)$/.test(mimetype))
    return 'spreadsheet';
  return /presentation|ms-powerpoint/.test(mimetype) ? 'presentation' : categoryOf(mimetype);
}
