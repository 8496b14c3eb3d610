// What the native test programs share. Each runs the scenario named on its command line, checks
// what only it can see, and leaves snapshots in the working directory for the JUnit tests to judge.
#ifndef DREDGE_TEST_SCENARIO_H
#define DREDGE_TEST_SCENARIO_H

#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <string_view>

#define CHECK(condition) ((condition) ? void() : fail(__FILE__, __LINE__, #condition))
#define CHECK_OK(call) CHECK((call) == dredge::Result::ok)

[[noreturn]] inline void fail(const char* file, int line, const char* what) {
  std::fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
  std::fflush(stderr);
  std::_Exit(EXIT_FAILURE);
}

struct Scenario {
  std::string_view name;
  void (*run)();
};

inline int runScenario(int argc, char** argv, std::initializer_list<Scenario> scenarios) {
  for (const Scenario& scenario : scenarios) {
    if (argc >= 2 && scenario.name == argv[1]) {
      scenario.run();
      return EXIT_SUCCESS;
    }
  }
  fail(__FILE__, __LINE__, "the argument names no scenario");
}

#endif
