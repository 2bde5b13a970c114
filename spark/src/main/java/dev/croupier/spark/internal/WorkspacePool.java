package dev.croupier.spark.internal;

import dev.croupier.internal.execution.CancellationToken;
import dev.croupier.internal.execution.Workspace;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;

/** A run's idle workspaces on one executor, so that a model is built once for each core and not for each task. */
final class WorkspacePool implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient Deque<Workspace> idle;

    synchronized Workspace take() {
        return idle == null || idle.isEmpty() ? new Workspace(new CancellationToken()) : idle.pop();
    }

    /** Only for a workspace whose task ended well: another may be half way through something, or cancelled. */
    synchronized void release(Workspace workspace) {
        if (idle == null) {
            idle = new ArrayDeque<>();
        }
        idle.push(workspace);
    }
}
