/* The change of a setting that an error says would work. The action "win.remedy" makes it. */
#pragma once

#include <gtk/gtk.h>

/* Returns (transfer full) a label for the remedy of @error (nullable), or NULL if it has none. */
char *nph_remedy_dup_label (const GError *error);
/* Returns (transfer floating) the action's parameter. There must be a remedy. */
GVariant *nph_remedy_new_target (const GError *error);
/* Makes @button offer the remedy of @error (nullable), or hides it. */
void nph_remedy_offer (GtkWidget *button, const GError *error);
