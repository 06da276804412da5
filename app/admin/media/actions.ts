'use server';

import { action } from '@/lib/http/action';
import { deleteFiles } from '@/lib/media/delete-files';
import { listFileUsage } from '@/lib/media/file-usage';
import { refreshFile } from '@/lib/media/refresh-file';
import { moveFiles, updateFile } from '@/lib/media/update-file';

export const updateFileAction = action(updateFile);
export const refreshFileAction = action(refreshFile);
export const moveFilesAction = action(moveFiles, { refresh: false });
export const deleteFilesAction = action(deleteFiles, { refresh: false });
export const listFileUsageAction = action(listFileUsage, { refresh: false });
