/* A box that lays out in one frame and paints in the next, where both at once would keep input
 * waiting. In between it shows its last picture. */
#pragma once

#include <gtk/gtk.h>

#define NPH_TYPE_PACED_BOX (nph_paced_box_get_type ())
G_DECLARE_FINAL_TYPE (NphPacedBox, nph_paced_box, NPH, PACED_BOX, GtkBox)

/* Says that another layout is about to replace this frame's, which is thus not worth drawing. */
void nph_paced_box_skip_frame (NphPacedBox *self);
