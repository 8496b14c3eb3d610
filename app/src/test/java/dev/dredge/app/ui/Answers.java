package dev.dredge.app.ui;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Dialogs that answer what a test has set. */
final class Answers implements Dialogs {
  List<Path> files = List.of();
  Path folder;
  Path target;
  Integer crash;
  String suggested;
  List<String> offered;
  final List<String> opened = new ArrayList<>();

  static Path sample(String name) {
    return Path.of(System.getProperty("dredge.samples"), name);
  }

  @Override
  public List<Path> chooseFiles(String title) {
    return files;
  }

  @Override
  public List<Path> chooseFolder(String title) {
    return folder == null ? List.of() : List.of(folder);
  }

  @Override
  public Path chooseTarget(String suggestedName, String description) {
    suggested = suggestedName;
    return target;
  }

  @Override
  public Integer chooseCrash(List<String> names) {
    offered = names;
    return crash;
  }

  @Override
  public void openLink(String link) {
    opened.add(link);
  }
}
