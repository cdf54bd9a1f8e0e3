import { notFound } from 'next/navigation';

/** Without this route an unknown path would get Next's own 404, outside the layout and in English. */
export default function UnknownPage(): never {
  notFound();
}
