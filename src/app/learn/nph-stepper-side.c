#include "app/learn/nph-stepper-side.h"

#include "app/widgets/nph-chart-view.h"
#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"

#include <glib/gi18n-lib.h>

#define MAX_LINES 10
#define INDENT 16
#define VIEW_HEIGHT 150

struct _NphStepperSide
{
  GtkBox parent_instance;
  GtkLabel *title, *setup, *probes, *cost, *sentence, *formula;
  GtkLabel *lines[MAX_LINES];
  GtkWidget *view, *notes, *code;
  guint zoom; /* in per cent */
};

G_DEFINE_FINAL_TYPE (NphStepperSide, nph_stepper_side, GTK_TYPE_BOX)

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
      nph_set_css_class (label, "lit", line == lit);
    }
}

/* With the size that the table has grown to. */
static char *
describe_setup (const NphTrace *trace, guint done)
{
  NphTraceState state = nph_trace_state_empty ();
  NphTraceSetup setup = trace->setup;

  nph_trace_state_seek (&state, trace, done);
  setup.n_slots = state.n_slots;
  return nph_trace_setup_describe (&setup);
}

void
nph_stepper_side_explain (NphStepperSide *self, const NphPlayback *playback, guint side, guint done)
{
  const NphTrace *trace = playback->traces[side];
  const NphStep *step = done > 0 ? &trace->steps[done - 1] : NULL;
  NphHitCost hits = playback->costs[side];
  g_autofree char *setup = describe_setup (trace, done);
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
  gtk_label_set_text (self->sentence,
                      step != NULL ? step->sentence
                      : trace->n_steps == 0
                          ? _ ("The table is empty. Type some keys, and insert them.")
                          : _ ("The table is empty. Play, or step forward."));
  gtk_label_set_text (self->formula, step != NULL ? step->formula : "");
  nph_set_css_class (self->sentence, "error", step != NULL && step->outcome == NPH_OUTCOME_FAULT);
  show_code (self, playback, nph_trace_code_at (trace, done),
             step != NULL ? step->line : MAX_LINES);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self->notes), playback->n_sides > 1
                                                                    ? GTK_ORIENTATION_VERTICAL
                                                                    : GTK_ORIENTATION_HORIZONTAL);
  gtk_box_set_homogeneous (GTK_BOX (self->notes), playback->n_sides == 1);
  nph_set_css_class (self, "paired", playback->n_sides > 1);
}

void
nph_stepper_side_draw (NphStepperSide *self, NphTrace *trace, NphStepperView view)
{
  g_autoptr (NphChart) chart = NULL;

  view.zoom = self->zoom / 100.0;
  chart = nph_stepper_chart_new (trace, &view);
  nph_chart_view_set_chart (NPH_CHART_VIEW (self->view), chart);
  nph_chart_view_reveal (NPH_CHART_VIEW (self->view), nph_stepper_chart_get_current (chart));
}

void
nph_stepper_side_set_zoom (NphStepperSide *self, guint percent)
{
  g_autofree char *old = g_strdup_printf ("zoom-%u", self->zoom);
  g_autofree char *new = g_strdup_printf ("zoom-%u", percent);

  self->zoom = percent;
  gtk_widget_remove_css_class (GTK_WIDGET (self), old);
  gtk_widget_add_css_class (GTK_WIDGET (self), new);
  gtk_widget_set_size_request (self->view, -1, (int) (VIEW_HEIGHT * percent / 100));
  /* From the back of a room, the table and the sentence need the space more. */
  gtk_widget_set_visible (self->code, percent < 200);
}

static void
nph_stepper_side_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_STEPPER_SIDE);
  G_OBJECT_CLASS (nph_stepper_side_parent_class)->dispose (object);
}

static void
nph_stepper_side_class_init (NphStepperSideClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_stepper_side_dispose;
  g_type_ensure (NPH_TYPE_CHART_VIEW);
  g_type_ensure (NPH_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-stepper-side.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, title);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, setup);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, probes);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, cost);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, view);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, notes);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, sentence);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, formula);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, code);
}

static void
nph_stepper_side_init (NphStepperSide *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint line = 0; line < MAX_LINES; line++)
    {
      self->lines[line] = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE,
                                        "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
      nph_set_css_class (self->lines[line], "line", TRUE);
      gtk_box_append (GTK_BOX (self->code), GTK_WIDGET (self->lines[line]));
    }
  nph_stepper_side_set_zoom (self, 100);
  nph_keep_left_to_right (self->code);
  nph_keep_left_to_right (GTK_WIDGET (self->formula));
}
