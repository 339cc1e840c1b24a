NPH ?= nph
CFLAGS ?= -O2 -Wall -Wextra

keywords: main.c keywords.h
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ main.c

keywords.h: keywords.txt
	$(NPH) build keywords.txt -o $@

clean:
	rm -f keywords keywords.h

.PHONY: clean
