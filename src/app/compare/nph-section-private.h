/* What a section's work shares with the showing of its status. */
#pragma once

#include "app/compare/nph-section.h"

typedef struct
{
  NphDocument *document;
  char *topic;
  const char *chosen_extension;
  guint variant;
  NphWork *work;
  guint progress_source;
  gboolean tried;   /* it has been started for these keys */
  gboolean crowded; /* other work has run beside the work under way */
  GError *failure;
  gpointer result;
  NphWorkInput input;
  gboolean result_crowded;

  GtkLabel *title, *blurb, *step, *warning;
  GtkWidget *start_button, *stop_button, *progress_box, *banner, *empty_start, *empty_open;
  GtkWidget *remedy_button, *empty_remedy;
  GtkMenuButton *save_button;
  GtkProgressBar *progress;
  AdwBin *tools;
  GtkStack *stack;
  AdwStatusPage *empty;
  GtkBox *content;
} NphSectionPrivate;

NphSectionPrivate *nph_section_get_private (gpointer self);
gboolean nph_section_can_start (NphSection *self);
void nph_section_show_status (NphSection *self);
