import { proxy } from 'comlink';
import type { Workspace } from './workspace';

export const compareApi = (workspace: Workspace) => proxy({ rowCount: () => workspace.table.rowCount });
