/* The change of a setting that an error says would work. The action "win.remedy" makes it. */
#pragma once

#include <gtk/gtk.h>

/* Returns (transfer full) a label for the remedy of @error (nullable), or NULL if it has none. */
char *nph_remedy_dup_label (const GError *error);
/* Returns (transfer floating) the action's parameter. There must be a remedy. */
GVariant *nph_remedy_new_target (const GError *error);

/* Offers the remedy of its write-only property "error" (nullable), and is hidden without one. */
#define NPH_TYPE_REMEDY_BUTTON (nph_remedy_button_get_type ())
G_DECLARE_FINAL_TYPE (NphRemedyButton, nph_remedy_button, NPH, REMEDY_BUTTON, GtkButton)
