'use client';

import { useRef, type ReactNode } from 'react';
import { Button, type ButtonProps } from '@/components/ui/button';

interface Props extends ButtonProps {
  multiple?: boolean;
  /** Chooses a folder, and gives every file under it. */
  folder?: boolean;
  onFiles(files: File[]): void;
}

/** Opens the system's file chooser. */
export function ChooseFilesButton({ multiple, folder, onFiles, ...button }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <input
        ref={input}
        hidden
        type="file"
        multiple={multiple}
        {...(folder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Or choosing the same file again would go unnoticed.
          target.value = '';
        }}
      />
      <Button {...button} onClick={() => input.current?.click()} />
    </>
  );
}
