const style = `
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
  main { max-width: 22rem; margin: 12vh auto; padding: 0 1rem }
  small { opacity: .7; text-transform: uppercase; letter-spacing: .05em }
  h1 { font-size: 1.4rem; margin: .2rem 0 1rem }
  label, input { display: block; width: 100%; box-sizing: border-box }
  input, button { font: inherit; padding: .5rem .9rem; margin: .25rem .5rem .75rem 0 }
  code { font-size: 1.5rem }`;

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** oidc-provider's own pages fetch a web font; these load nothing. */
function page(title: string, body: string): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="icon" href="data:,"><title>${title}</title><style>${style}</style>
    <main><small>Demo OAuth2 server</small><h1>${title}</h1>${body}</main></html>`;
}

export function loginPage(
  account: { username: string; password: string },
  failed: boolean,
): string {
  return page(
    'Sign in',
    `${failed ? '<p role="alert">That user name or password is wrong.</p>' : ''}
    <form method="post">
      <label>User name <input name="username" value="${escape(account.username)}"></label>
      <label>Password <input name="password" type="password" value="${escape(account.password)}"></label>
      <button autofocus>Sign in</button>
    </form>`,
  );
}

export function consentPage(clientId: string, scope: string): string {
  return page(
    'Allow access?',
    `<p><b>${escape(clientId)}</b> asks for: ${escape(scope) || 'nothing in particular'}.</p>
    <form method="post">
      <button autofocus>Allow</button><button name="deny" value="1">Deny</button>
    </form>`,
  );
}

export function deviceInputPage(form: string, failed: boolean): string {
  return page(
    'Enter the code',
    `${failed ? '<p role="alert">That did not work. Enter the code again.</p>' : ''}${form}
    <button form="op.deviceInputForm">Continue</button>`,
  );
}

export function deviceConfirmPage(form: string, userCode: string): string {
  return page(
    'Is this your code?',
    `<p><code>${escape(userCode)}</code></p>${form}
    <button autofocus form="op.deviceConfirmForm">Continue</button>
    <button form="op.deviceConfirmForm" name="abort" value="yes">Deny</button>`,
  );
}

export function messagePage(title: string, message: string): string {
  return page(escape(title), `<p>${escape(message)}</p>`);
}
