package dev.dredge.format.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrivacyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "C:\\Users\\Ann Lee\\a.log | C:\\Users\\<user>\\a.log",
        "c:/users/安娜/a.log | c:/users/<user>/a.log",
        "C:\\\\Users\\\\ann\\\\a.log | C:\\\\Users\\\\<user>\\\\a.log",
        "C:\\Documents and Settings\\ann\\a | C:\\Documents and Settings\\<user>\\a",
        "/home/ann/a and /Users/bob/b | /home/<user>/a and /Users/<user>/b",
        "Z:\\home\\ann | Z:\\home\\<user>",
        "sent.zip!/Users/ann/a.log | sent.zip!/Users/<user>/a.log",
        "in “C:\\Users\\Ann Lee”, freed | in “C:\\Users\\<user>”, freed"
      })
  void userNameInAHomeFolderIsMasked(String text, String masked) {
    assertThat(Privacy.MASK_USER_NAMES.apply(text)).isEqualTo(masked);
    assertThat(Privacy.SHOW_ALL.apply(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"D:\\Game\\PowerUsers\\a.log", "/srv/homework/a.log", "home and Users"})
  void otherTextIsLeftAlone(String text) {
    assertThat(Privacy.MASK_USER_NAMES.apply(text)).isEqualTo(text);
  }
}
