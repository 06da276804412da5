// Opens Backlot's lightbox links in a dialog, including links that are added to the page later.
(() => {
  const loaded = Symbol.for('backlot.embed');
  if (window[loaded]) return;
  window[loaded] = true;

  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  const script = document.currentScript;
  const closeLabel = script?.dataset.closeLabel ?? 'Close';
  const playerHint = script?.dataset.playerHint ?? 'Press Tab or Shift+Tab to leave the player.';
  if (script?.src && !document.querySelector('link[href$="/backlot.css"]')) {
    const href = new URL('backlot.css', script.src).href;
    document.head.prepend(make('link', { rel: 'stylesheet', href, nonce: script.nonce }));
  }

  function contentOf(link, url, name) {
    const { backlotLightbox: type, width, height } = link.dataset;
    const size = width && height ? { width, height } : {};
    if (type === 'image') return make('img', { ...size, alt: name, src: url.href });
    url.searchParams.set('autoplay', '1');
    const frame = make('iframe', {
      ...size,
      title: name,
      allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
      referrerPolicy: 'strict-origin-when-cross-origin',
      src: url.href,
    });
    frame.style.setProperty('--ratio', String(width / height || 16 / 9));
    return frame;
  }

  /** Keys pressed in another site's frame, Escape among them, never reach this page. */
  function offerWayOut(dialog, frame, close, signal) {
    const hint = make('p', { className: 'backlot-hint', role: 'status' });
    const pastPlayer = make('span', { tabIndex: 0 });
    pastPlayer.addEventListener('focus', () => close.focus());
    dialog.append(hint, pastPlayer);
    // Some browsers name the frame as the active element only after the event.
    const update = () =>
      setTimeout(() => (hint.textContent = document.activeElement === frame ? playerHint : ''));
    for (const type of ['blur', 'focus']) window.addEventListener(type, update, { signal });
  }

  function open(link, url) {
    const name = link.querySelector('img')?.alt || link.textContent;
    const { caption } = link.dataset;
    const figure = make('figure');
    const content = contentOf(link, url, name);
    figure.append(content);
    if (caption) figure.append(make('figcaption', { textContent: caption }));

    const close = make('button', { type: 'button', textContent: '×', autofocus: true });
    close.setAttribute('aria-label', closeLabel);
    const dialog = make('dialog', { className: 'backlot-dialog' });
    dialog.setAttribute('aria-label', caption || name);
    dialog.append(close, figure);
    const closing = new AbortController();
    if (content.matches('iframe')) offerWayOut(dialog, content, close, closing.signal);
    dialog.addEventListener('click', ({ target }) => {
      if ([dialog, figure, close].includes(target)) dialog.close();
    });
    dialog.addEventListener('close', () => {
      closing.abort();
      // Removing the frame is what stops the video.
      dialog.remove();
      link.focus();
    });
    document.body.append(dialog);
    dialog.showModal();
  }

  document.addEventListener('click', (event) => {
    const wantsTab = event.button || event.metaKey || event.ctrlKey || event.shiftKey;
    if (event.defaultPrevented || event.altKey || wantsTab) return;
    const link = event.composedPath().find((node) => node.matches?.('a[data-backlot-lightbox]'));
    if (!link) return;
    const url = new URL(link.dataset.src ?? link.href, document.baseURI);
    // A site's own sanitiser may let a visitor write `data-` attributes.
    if (!/^https?:$/.test(url.protocol)) return;
    event.preventDefault();
    open(link, url);
  });
})();
