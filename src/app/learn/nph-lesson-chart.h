/* The chart that a lesson's page shows. */
#pragma once

#include "learn/lessons/nph-lesson-run.h"
#include "plot/nph-chart.h"

/* Returns (transfer full) the chart, or NULL for the stepper. */
NphChart *nph_lesson_chart_new (const NphLessonRun *run);
