'use server';

import { action } from '@/lib/http/action';
import { deleteFiles, planDeletingFiles } from '@/lib/media/delete-files';
import { refreshFile } from '@/lib/media/refresh-file';
import { moveFiles, updateFile } from '@/lib/media/update-file';

export const updateFileAction = action(updateFile);
export const refreshFileAction = action(refreshFile);
export const moveFilesAction = action(moveFiles, { refresh: false });
export const deleteFilesAction = action(deleteFiles, { refresh: false });
export const planDeletingFilesAction = action(planDeletingFiles, { refresh: false });
