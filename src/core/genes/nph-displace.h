/* Chooses genes directly, by hash-and-displace: the groups from the largest down, each with the
 * first value that fits. One that fits nowhere pushes others out, and those go back in the queue.
 */
#pragma once

#include "core/genes/nph-groups.h"

typedef enum
{
  NPH_DISPLACE_PERFECT,
  NPH_DISPLACE_STUCK,      /* the work ran out, or it was cancelled; another k may do */
  NPH_DISPLACE_INSEPARABLE /* no value parts the keys of some group; other groups may do */
} NphDisplaceEnd;

/* Sets @genes, one for each of @groups, and adds the slots that it looked at to @effort. Unless the
 * end is perfect, some genes are left as they happen to be. @progress and @cancel are nullable. */
NphDisplaceEnd nph_displace (const NphGroups *groups,
                             guint32 k,
                             NphGenes *genes,
                             guint64 *effort,
                             const NphProgress *progress,
                             NphCancel *cancel);
