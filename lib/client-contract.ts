// Nothing imports this. It fails the type check when the client's types and the server's disagree.
import type { z } from 'zod';
import type { EntityRendering, Rendering } from '@/lib/bundles/rendering';
import type * as Client from '@/lib/client';
import type { Problem } from '@/lib/http/problem';
import type { Derivative } from '@/lib/images/derivative-url';
import type { LibraryFile } from '@/lib/media/file-schema';
import type { tokenRequest, TokenReply } from '@/lib/oauth/get-token';

/** Without index signatures, and with optional members required, so that a renamed one is missed. */
type Named<Value> = Value extends readonly (infer Item)[]
  ? Named<Item>[]
  : Value extends object
    ? { [Key in keyof Value as string extends Key ? never : Key]-?: Named<Value[Key]> }
    : Value;

/** Compiles only while each member that the client promises is in the reply, with that type. */
type Keeps<Promised, Reply extends Promised> = Reply;

export type ClientContract = [
  Keeps<Named<Client.MediaFile>, Named<LibraryFile>>,
  Keeps<Named<Client.Derivative>, Named<Derivative>>,
  Keeps<Named<Client.Rendering>, Named<Rendering>>,
  Keeps<Named<Client.EntityRendering>, Named<EntityRendering['items'][number]>>,
  Keeps<Named<Client.Token>, Named<TokenReply>>,
  Keeps<Named<Pick<Client.Problem, 'code' | 'detail' | 'errors'>>, Named<Problem>>,
  Keeps<Named<Client.TokenOptions>, Named<z.output<typeof tokenRequest>>>,
];
