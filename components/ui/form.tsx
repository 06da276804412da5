'use client';

import { useRouter } from 'next/navigation';
import { createContext, use, type ReactNode } from 'react';
import { FormProvider, useFormState, type FieldValues } from 'react-hook-form';
import { Alert } from './alert';
import { Button } from './button';
import { cn } from './cn';
import { DeletedAlert } from './deleted-alert';
import { useDialog } from './dialog';
import { useSaveShortcut } from './save-shortcut';
import { useUnsavedChanges } from './unsaved-changes';
import type { ActionForm } from './use-action-form';
import type { FormHistory } from './use-form-draft';

type Commands = Pick<ActionForm<FieldValues>, 'failure' | 'history' | 'save' | 'discard'>;

const CommandsContext = createContext<Commands | null>(null);

interface Props<Values extends FieldValues> {
  form: ActionForm<Values>;
  /** Shows the values and lets nobody change them. */
  readOnly?: boolean;
  /** For a form whose input is not worth a warning, such as signing in. */
  disposable?: boolean;
  className?: string;
  children: ReactNode;
}

export function Form<Values extends FieldValues>(props: Props<Values>): ReactNode {
  const { form, readOnly, disposable, className, children } = props;
  const { isDirty, isSubmitting } = form.formState;
  const unsaved = isDirty && !disposable;
  useUnsavedChanges(unsaved);
  const saveOnShortcut = useSaveShortcut(form.id, unsaved);

  return (
    <FormProvider {...form}>
      <CommandsContext value={form}>
        <form
          id={form.id}
          // Before scripts load, a GET would put what was typed into the address.
          method="post"
          noValidate
          data-unsaved={unsaved || undefined}
          onKeyDown={saveOnShortcut}
          onSubmit={(event) => {
            event.preventDefault();
            // React passes a dialog's events on to the form that it was opened from.
            event.stopPropagation();
            if (!isSubmitting && !readOnly) void form.save();
          }}
        >
          <fieldset disabled={readOnly} className={cn('flex min-w-0 flex-col gap-4', className)}>
            {children}
          </fieldset>
        </form>
      </CommandsContext>
    </FormProvider>
  );
}

/** The undo history of the surrounding `Form`, for the one editor in it that offers Undo. */
export function useFormHistory<View>(): FormHistory<View> {
  const form = use(CommandsContext);
  if (!form) throw new Error('useFormHistory works only inside a Form.');
  return form.history as FormHistory<View>;
}

/** Why the last save failed. `FormActions` includes it. */
export function FormProblem(): ReactNode {
  const form = use(CommandsContext);
  const router = useRouter();
  const { errors } = useFormState();
  if (!form?.failure) return null;
  const { problem, unplaced, isStored } = form.failure;
  if (problem.errors?.length) {
    if (unplaced.length === 0) {
      return (
        Object.keys(errors).length > 0 && <Alert tone="danger">Check the marked fields.</Alert>
      );
    }
    return (
      <Alert tone="danger">
        {unplaced.map(({ path, message }, index) => (
          <p key={index}>{path ? `${path}: ${message}` : message}</p>
        ))}
      </Alert>
    );
  }
  const saveMine = (): void => void form.save({ overwrite: true });
  if (problem.currentVersion === null)
    return <DeletedAlert discard={form.discard} recreate={saveMine} />;
  if (isStored && problem.code === 'not_found') return <DeletedAlert discard={form.discard} />;
  const loadTheirs = (): void => {
    form.discard();
    router.refresh();
  };
  const choices = problem.currentVersion !== undefined && (
    <>
      <Button size="sm" onClick={loadTheirs}>
        Load their version
      </Button>
      <Button size="sm" onClick={saveMine}>
        Save mine over it
      </Button>
    </>
  );
  return (
    <Alert tone="danger" actions={choices}>
      {problem.detail}
    </Alert>
  );
}

interface ActionsProps {
  label?: string;
  /** Further buttons, at the other end of the row. */
  children?: ReactNode;
  /** Keeps it in sight, for a form that is longer than the window. */
  sticky?: boolean;
  /** What to know before saving. */
  warning?: string | false;
}

/** The foot of a form: what went wrong, Save, and Cancel in a dialog or Discard on a page. */
export function FormActions(props: ActionsProps): ReactNode {
  const { label = 'Save', children, sticky, warning } = props;
  const form = use(CommandsContext);
  const dialog = useDialog();
  const { isDirty, isSubmitting } = useFormState();
  return (
    <div
      className={cn('space-y-3', sticky ? 'bg-surface sticky bottom-0 z-20 border-t py-3' : 'pt-1')}
    >
      {warning && <Alert tone="warning">{warning}</Alert>}
      <FormProblem />
      <div className="flex flex-wrap items-center justify-end gap-2">
        <div className="mr-auto flex gap-2">{children}</div>
        {dialog && <Button onClick={dialog.close}>Cancel</Button>}
        {!dialog && isDirty && (
          <>
            <span className="text-muted text-xs">Unsaved changes</span>
            <Button onClick={form?.discard}>Discard</Button>
          </>
        )}
        <Button type="submit" variant="primary" busy={isSubmitting}>
          {label}
        </Button>
      </div>
    </div>
  );
}
