#include "app/learn/nph-stepper-side.h"

#include "app/widgets/nph-chart-view.h"
#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"

#include <glib/gi18n-lib.h>

#define MAX_LINES 10
#define INDENT 16

struct _NphStepperSide
{
  GtkBox parent_instance;
  GtkLabel *title, *setup, *probes, *cost, *sentence, *formula;
  GtkLabel *lines[MAX_LINES];
  GtkWidget *view, *notes;
};

G_DEFINE_FINAL_TYPE (NphStepperSide, nph_stepper_side, GTK_TYPE_BOX)

static void
set_class (gpointer widget, const char *name, gboolean present)
{
  (present ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, name);
}

static guint
count_lines (const NphCodeLine *code)
{
  guint count = 0;

  while (code != NULL && code[count].text != NULL)
    count++;
  return count;
}

static void
show_code (NphStepperSide *self, const NphPlayback *playback, const NphCodeLine *code, guint lit)
{
  guint n_lines = count_lines (code), room = 0;

  /* Room for the longest, so that the tables keep their size and stay level. */
  for (guint side = 0; side < playback->n_sides; side++)
    for (guint kind = 0; kind < NPH_N_OPERATIONS; kind++)
      room = MAX (room, count_lines (nph_schemes[playback->traces[side]->setup.scheme].code[kind]));
  for (guint line = 0; line < MAX_LINES; line++)
    {
      GtkWidget *label = GTK_WIDGET (self->lines[line]);

      gtk_widget_set_visible (label, line < room);
      gtk_label_set_text (self->lines[line], line < n_lines ? _ (code[line].text) : "");
      gtk_widget_set_margin_start (label, line < n_lines ? (int) code[line].indent * INDENT : 0);
      set_class (label, "lit", line == lit);
    }
}

void
nph_stepper_side_explain (NphStepperSide *self, const NphPlayback *playback, guint side, guint done)
{
  const NphTrace *trace = playback->traces[side];
  const NphStep *step = done > 0 ? &trace->steps[done - 1] : NULL;
  NphHitCost hits = playback->costs[side];
  g_autofree char *setup = nph_trace_setup_describe (&trace->setup);
  g_autofree char *probes =
      g_strdup_printf (_ ("Probes: %u now, %u in all"), step != NULL ? step->probes : 0,
                       step != NULL ? step->total_probes : 0);
  /* Translators: the probes that it takes to find a key in the finished table. */
  g_autofree char *cost = g_strdup_printf (_ ("Final table: %s a hit, %u at worst"),
                                           NPH_REAL_TEXT (hits.mean, 2), hits.worst);

  if (hits.n_lost > 0)
    {
      g_free (cost);
      cost = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Final table: %u key lost",
                                           "Final table: %u keys lost", hits.n_lost),
                              hits.n_lost);
    }
  gtk_label_set_text (self->title, _ (nph_schemes[trace->setup.scheme].label));
  gtk_label_set_text (self->setup, setup);
  gtk_label_set_text (self->probes, probes);
  gtk_label_set_text (self->cost, hits.n_keys > 0 ? cost : "");
  gtk_label_set_text (self->sentence, step != NULL
                                          ? step->sentence
                                          : _ ("The table is empty. Play, or step forward."));
  gtk_label_set_text (self->formula, step != NULL ? step->formula : "");
  set_class (self->sentence, "error", step != NULL && step->outcome == NPH_OUTCOME_FAULT);
  show_code (self, playback, nph_trace_code_at (trace, done),
             step != NULL ? step->line : MAX_LINES);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self->notes), playback->n_sides > 1
                                                                    ? GTK_ORIENTATION_VERTICAL
                                                                    : GTK_ORIENTATION_HORIZONTAL);
  gtk_box_set_homogeneous (GTK_BOX (self->notes), playback->n_sides == 1);
  set_class (self, "paired", playback->n_sides > 1);
}

void
nph_stepper_side_draw (NphStepperSide *self, NphTrace *trace, const NphStepperView *view)
{
  g_autoptr (NphChart) chart = nph_stepper_chart_new (trace, view);

  nph_chart_view_set_chart (NPH_CHART_VIEW (self->view), chart);
}

static GtkLabel *
add_label (GtkWidget *box, const char *css_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

  gtk_widget_add_css_class (label, css_class);
  gtk_box_append (GTK_BOX (box), label);
  return GTK_LABEL (label);
}

static GtkWidget *
add_box (gpointer parent, GtkOrientation orientation, int spacing)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", orientation, "spacing", spacing,
                                 "hexpand", TRUE, NULL);

  gtk_box_append (parent, box);
  return box;
}

static void
nph_stepper_side_class_init (NphStepperSideClass *klass)
{
}

static void
nph_stepper_side_init (NphStepperSide *self)
{
  GtkWidget *header = add_box (self, GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *names = add_box (header, GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *counts = add_box (header, GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *words, *code;

  gtk_widget_add_css_class (GTK_WIDGET (self), "card");
  gtk_widget_add_css_class (GTK_WIDGET (self), "stepper-side");
  gtk_widget_set_layout_manager (header, g_object_new (NPH_TYPE_WRAP_LAYOUT, "spacing", 8, NULL));
  gtk_widget_set_hexpand (counts, FALSE);
  self->title = add_label (names, "scheme");
  self->setup = add_label (names, "aside");
  self->probes = add_label (counts, "probes");
  self->cost = add_label (counts, "aside");
  gtk_widget_set_tooltip_text (
      GTK_WIDGET (self->cost),
      _ ("The probes that it takes to find a key after the last step, on average and at worst"));

  self->view = nph_chart_view_new ();
  gtk_widget_set_vexpand (self->view, TRUE);
  gtk_widget_set_size_request (self->view, -1, 150);
  gtk_box_append (GTK_BOX (self), self->view);

  self->notes = add_box (self, GTK_ORIENTATION_HORIZONTAL, 4);
  words = add_box (self->notes, GTK_ORIENTATION_VERTICAL, 2);
  self->sentence = add_label (words, "sentence");
  self->formula = add_label (words, "formula");
  code = add_box (self->notes, GTK_ORIENTATION_VERTICAL, 0);
  gtk_widget_add_css_class (code, "code");
  for (guint line = 0; line < MAX_LINES; line++)
    self->lines[line] = add_label (code, "line");
  nph_keep_left_to_right (code);
  nph_keep_left_to_right (GTK_WIDGET (self->formula));
}

NphStepperSide *
nph_stepper_side_new (void)
{
  return g_object_new (NPH_TYPE_STEPPER_SIDE, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                       NULL);
}
