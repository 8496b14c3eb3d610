// Runs one of the zoo's programs over the test layer, in the working folder.
//
//   game PROGRAM SEED SHADER_FOLDER [header] [journal]
//
// It writes truth.properties before anything goes wrong. With "header" its snapshots go to the
// folder "record". With no arguments it lists its programs. Built WITHOUT_HEADER, it records
// nothing.
#include "programs.h"
#ifndef WITHOUT_HEADER
#include "header_witness.h"
#include "journal.h"
#endif

namespace {

void writeTruth(const Program& program, const Truth& truth, const Game& game) {
  std::ofstream file("truth.properties");
  file << "cause=" << program.cause << "\nobject=" << truth.object << "\npass=" << truth.pass
       << "\nshader=" << truth.shader << "\n";
  if (!truth.shader.empty()) {
    file << "line=" << game.pipelines.lineAtFault(truth.shader) << "\n";
  }
}

void run(const Program& program, const std::vector<std::string>& arguments) {
  Dice dice(program.name, static_cast<std::uint32_t>(std::stoul(arguments[1])));
  const auto application = dice.oneOf<std::string>({"Harbor", "Tundra", "Orchard", "Causeway"});
  [[maybe_unused]] const bool namesLate = dice.oneIn(2);
  std::vector<std::unique_ptr<Witness>> witnesses;
#ifndef WITHOUT_HEADER
  const auto has = [&](const char* word) {
    return std::find(arguments.begin(), arguments.end(), word) != arguments.end();
  };
  if (has("header")) {
    witnesses.push_back(std::make_unique<HeaderWitness>(application, namesLate));
  }
  if (has("journal")) {
    witnesses.push_back(std::make_unique<Journal>());
  }
#endif
  Gpu gpu(application, std::move(witnesses));
  Game game(gpu, dice, arguments[2], program.layout);
  writeTruth(program, program.seed(game), game);
  game.run();
}

}  // namespace

int main(int argc,
         char** argv) {  // NOLINT(bugprone-exception-escape): an abort is a clear failure.
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  for (const Program& program : kPrograms) {
    if (arguments.empty()) {
      std::puts(program.name.c_str());
    } else if (arguments.size() >= 3 && program.name == arguments[0]) {
      run(program, arguments);
      return EXIT_SUCCESS;
    }
  }
  return arguments.empty() ? EXIT_SUCCESS : 2;
}
