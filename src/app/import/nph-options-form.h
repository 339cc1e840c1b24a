/* The controls for every reading option.
 *
 * Signals: "chosen" and "typed", when the user changes one. */
#pragma once

#include "formats/keys/nph-key-file.h"

#include <adwaita.h>

#define NPH_TYPE_OPTIONS_FORM (nph_options_form_get_type ())
G_DECLARE_FINAL_TYPE (NphOptionsForm, nph_options_form, NPH, OPTIONS_FORM, GtkGrid)

/* Starts from the options that @file was read with. */
void nph_options_form_fill (NphOptionsForm *self, const NphKeyFile *file);
/* Shows @options. A column's number is shown as its name in @columns, which is nullable. */
void
nph_options_form_set_options (NphOptionsForm *self, const NphReadOptions *options, char **columns);
/* Lists the columns of @file, and says what each automatic choice came to. */
void nph_options_form_show_detected (NphOptionsForm *self, const NphKeyFile *file);
gboolean
nph_options_form_get_options (NphOptionsForm *self, NphReadOptions *options, GError **error);
/* Returns (transfer none) the control that @file most likely needs. */
GtkWidget *nph_options_form_get_likely_control (NphOptionsForm *self, const NphKeyFile *file);
/* Lays the controls out in two columns if @narrow, and else in three. */
void nph_options_form_set_narrow (NphOptionsForm *self, gboolean narrow);
