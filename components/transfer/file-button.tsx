'use client';

import { useRef, type ReactNode } from 'react';
import { Button, type ButtonProps } from '@/components/ui/button';

interface Props extends ButtonProps {
  takes: 'file' | 'files' | 'folder';
  onFiles(files: File[]): void;
}

export function FileButton({ takes, onFiles, ...button }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        multiple={takes === 'files'}
        {...(takes === 'folder' && { webkitdirectory: '' })}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Otherwise choosing the same file again, once it is mended, would be no change.
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
