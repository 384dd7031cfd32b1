import { proxy } from 'comlink';
import type { Workspace } from './workspace';

export const insightApi = (workspace: Workspace) => proxy({ rowCount: () => workspace.table.rowCount });
