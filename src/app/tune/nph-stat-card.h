/* One statistic in large type, over the values that it is compared with. All text is plain. */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_STAT_CARD (nph_stat_card_get_type ())
G_DECLARE_FINAL_TYPE (NphStatCard, nph_stat_card, NPH, STAT_CARD, AdwBin)

void nph_stat_card_set_title (NphStatCard *self, const char *title, const char *help);
/* Puts @button beside the title. */
void nph_stat_card_add_button (NphStatCard *self, GtkWidget *button);
void nph_stat_card_set_value (NphStatCard *self, const char *value);
/* Says under the value what it is true of. */
void nph_stat_card_set_note (NphStatCard *self, const char *note);
/* Fills one of the small lines, or with a NULL @value hides it. @help is nullable. */
void nph_stat_card_set_line (
    NphStatCard *self, int line, const char *name, const char *help, const char *value);
