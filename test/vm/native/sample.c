/* The C library that the tests of native calls use. */
#include <stdio.h>
#include <string.h>

int counter = 0;

int count(void) { return ++counter; }
long long add64(long long a, long long b) { return a + b; }
double mix(signed char a, short b, float c, double d) { return a + b + c + d; }
void *same(void *pointer) { return pointer; }
void negate(short *a, int *b) { *a = -*a; *b = -*b; }
void halve(double *value) { *value /= 2; }
void shout(const char *text) { printf("%s\n", text); }
void crash(void) { *(volatile int *)8 = 1; }
void *wild(void) { return (void *)0x10000; }

void upcase(char *text) {
  for (; *text; text++) *text &= ~0x20;
}

struct inner { int y; };
struct outer { int x; const char *name; struct inner *inner; };

void measure(struct outer *outer) {
  outer->x = (int)strlen(outer->name);
  outer->inner->y *= 2;
}

static int *kept;
void keep(int *pointer) { kept = pointer; }
int bump_kept(void) { return ++*kept; }

struct node { int value; struct node *next; };
static struct node last = {2, NULL}, first = {1, &last};
struct node *list(void) { return &first; }

void each(void (*callback)(void *, int), void *data) {
  for (int i = 0; i < 2; i++) callback(data, -++counter);
}

void crash_after(void (*callback)(void *, int), void *data) {
  callback(data, 0);
  crash();
}

void greet(void (*callback)(const char *, void *), void *data) { callback("hello", data); }

/* Takes the first argument away, as a toolkit does with its own options. */
void drop_first_option(int *argc, char **argv) {
  for (int i = 1; i < *argc; i++) argv[i] = argv[i + 1];
  --*argc;
}
