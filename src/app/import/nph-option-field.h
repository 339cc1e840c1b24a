/* One reading option under its title: a list of choices, an entry, or a list whose last choice
 * brings up an entry.
 *
 * Signal: "changed", when the user changes it. */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_OPTION_FIELD (nph_option_field_get_type ())
G_DECLARE_FINAL_TYPE (NphOptionField, nph_option_field, NPH, OPTION_FIELD, GtkBox)

/* @title has a mnemonic. The field takes typed text unless @placeholder is NULL. */
NphOptionField *nph_option_field_new (const char *title, const char *help, const char *placeholder);
/* There is a value for each of @labels; "" stands for an option that is not set. The field keeps
 * its value, and an entry that is in use stays. */
void nph_option_field_set_choices (NphOptionField *self,
                                   const char *const *labels,
                                   const char *const *values);
/* A @value that is not among the choices goes into the entry. */
void nph_option_field_set_value (NphOptionField *self, const char *value);
/* Returns (transfer none) the chosen value or the typed text. */
const char *nph_option_field_get_value (NphOptionField *self);
gboolean nph_option_field_is_typed (NphOptionField *self);
/* Returns (transfer none) the list, or the entry if there is no list. */
GtkWidget *nph_option_field_get_control (NphOptionField *self);
/* The place of the choice in the list. */
guint nph_option_field_get_position (NphOptionField *self);
