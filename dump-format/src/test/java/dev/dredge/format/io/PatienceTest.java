package dev.dredge.format.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatienceTest {
  private int tries;

  private String failTwice(IOException failure) throws IOException {
    if (++tries <= 2) {
      throw failure;
    }
    return "read";
  }

  @Test
  void lockThatEndsIsWaitedFor() throws IOException {
    assertThat(
            Patience.brief().retry(() -> failTwice(new FileSystemException("a", null, "in use"))))
        .isEqualTo("read");
  }

  @Test
  void missingOrForbiddenFileIsNotWaitedFor() {
    for (IOException failure :
        List.of(new NoSuchFileException("a"), new AccessDeniedException("a"))) {
      tries = 0;
      assertThatThrownBy(() -> Patience.brief().retry(() -> failTwice(failure))).isSameAs(failure);
    }
  }

  @Test
  void lockIsReportedOnceTheTimeIsUsedUp() {
    assertThatThrownBy(
            () ->
                Patience.none()
                    .retry(() -> failTwice(new FileSystemException("a", null, "in use"))))
        .hasMessageContaining("in use");
  }
}
