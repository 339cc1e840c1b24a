/* Small widgets that the sections share. */
#pragma once

#include "app/compare/nph-section.h"

/* Each returns (transfer floating). A list to choose from, with a NULL-ended list of @choices. */
GtkWidget *nph_choice_new (const char *name, const char *label, const char *const *choices);
/* A flat button that shows @icon and is called @label. */
GtkWidget *nph_icon_button_new (const char *icon, const char *label);
/* Equal cards (each nullable), side by side where there is room. */
GtkWidget *nph_card_pair_new (gpointer first, gpointer second);
/* A wrapping label of that style class. */
GtkLabel *nph_text_new (const char *style);

/* Sets @text, and hides the label if that is empty. */
void nph_label_show (GtkLabel *label, const char *text);
/* Adds a line that says why @subject has no figures. */
void nph_add_fault (GString *faults, const char *subject, const char *reason);
/* Puts @tool and buttons that zoom beside @card's title. */
void nph_card_set_zoom_tools (NphChartCard *card, GtkWidget *tool);

/* Returns (transfer floating) a card for @section's document. */
NphChartCard *nph_section_new_card (NphSection *section, const char *title, const char *topic);
/* Shows @chart (transfer full) in @card, with no zoom. */
void nph_section_show_chart (NphSection *section, NphChartCard *card, NphChart *chart);
/* Appends a wrapping label of that style class. */
GtkLabel *nph_section_append_text (NphSection *section, const char *style);
/* Shows @notes, under a line that names the keys and the search set of the result. */
void nph_section_show_notes (NphSection *section, GtkLabel *label, const char *notes);
void nph_section_go_to_tune (NphSection *section, const char *notice);
