package dev.dredge.format.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-AUTH_PASSWORD=zq81x -log",
        "-AUTH_LOGIN=zq81x",
        "-epicusername=\"zq81x zq81x\"",
        "-epicuserid=zq81x",
        "LoginId:zq81x",
        "EpicAccountId:zq81x",
        "LogInit: Computer: zq81x",
        "LogInit: User: zq81x",
        "{\"access_token\": \"zq81x\"}",
        "{\\\"password\\\":\\\"a zq81x\\\"}",
        "{'retries': 3, 'password': 'zq81x'}",
        "password = zq81x",
        "Password := zq81x",
        ":password => \"a \\\" zq81x\"",
        "password=a<zq81x",
        "password=\"zq81x was cut",
        "the password is zq81x99",
        "up --token zq81x -v",
        "up --db-password zq81x",
        "[\"--api-key\", \"zq81x\"]",
        "/password zq81x",
        "(session token: zq81x)",
        "secret_key=zq81x",
        "AWS_SECRET_ACCESS_KEY=zq81x",
        "X-Api-Key: zq81x",
        "Server=a;Pwd=zq81x;",
        "SessionId: zq81x",
        "Authorization: Bearer zq81x",
        "Authorization: Token zq81x",
        "Authorization: zq81x",
        "Authorization: Harbor zq81x99",
        "Authorization: Digest realm=\"a b\", response=\"zq81x\"",
        "Cookie: lang=en; sid=zq81x",
        "sent Bearer zq81x99",
        "Machine name: zq81x",
        "Host: zq81x",
        "connecting with host=zq81x-2",
        "<MachineId>zq81x</MachineId>",
        "<Data Name='SubjectUserName'>zq81x</Data>",
        "<add key=\"password\" value=\"zq81x\"/>",
        "<CommandLine>-a zq81x</CommandLine>",
        "https://example.org/?a=1&token=zq81x",
        "https://ann:zq81x@example.org/up",
        "https://zq81x@example.org/1",
        "https://ann:a@zq81x@example.org",
        "LoadMap: /Game/Maps/Pier?listen?Name=zq81x?Crew=zq81x",
        "Mar  4 20:55:01 zq81x game[12]: lost",
        "2026-03-04T20:55:01+01:00 zq81x kernel: lost",
        "[  310.200100] zq81x kernel: lost",
        "[  310.200100] zq81x game[12]: lost",
        "1772654101.000100 zq81x kernel: lost",
        "Wed 2026-03-04 20:55:01 CET zq81x game[12]: lost",
        "Linux zq81x 6.8.0-45-generic #45-Ubuntu SMP",
        "ann@zq81x:~/game$ ./run",
        "opening \\\\zq81x\\builds",
        "\"\\\\\\\\zq81x\\\\builds\"",
        "mail zq81x.b+c@example.org.",
        "on DESKTOP-ZQ81X4A",
        "asked zq81x.studio.local",
        "http://zq81x.lan:80/",
        "-----BEGIN RSA PRIVATE KEY-----\\nzq81xAAAAAAAAAAAAAAAAAAAAAAAA\\n-----END RSA PRIVATE KEY-----",
        "https://hooks.slack.com/services/T0/B0/zq81xAAAAAAAA"
      })
  void secretIsHiddenOnce(String text) {
    String safe = new Secrets().hide(text);

    assertThat(safe).doesNotContainIgnoringCase("zq81x").contains(Secrets.HIDDEN);
    assertThat(new Secrets().hide(safe)).isEqualTo(safe);
  }

  /** Joined here, so that no scanner takes this file for a leak. */
  static Stream<String> shapes() {
    Stream<String> tokens =
        Stream.of(
                "ghp_",
                "github_pat_",
                "glpat-",
                "xoxb-",
                "sntryu_",
                "sk_live_",
                "sk-",
                "hf_",
                "AIza",
                "SG.",
                "eyJ")
            .map(prefix -> prefix + "Zq81x".repeat(7));
    return Stream.concat(
        tokens,
        Stream.of(
            "AKIA" + "ZQ81".repeat(4),
            "76561198000000042",
            "S-1-5-21-1111-2222-3333-1001",
            "203.0.113.7",
            "192.168.1.20",
            "2001:db8::42",
            "fe80::a1:b2",
            "2001:0db8:0000:0000:0000:0000:0000:0042",
            "00:00:5e:00:53:af",
            "00-00-5E-00-53-AF"));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void secretWithNoLabelIsKnownByItsShape(String secret) {
    assertThat(new Secrets().hide("GPU report (" + secret + ") is due"))
        .isEqualTo("GPU report (<hidden>) is due");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "peer 10.0.0.7 left | peer <hidden> left",
        "at 10.0.0.7:7777/Game | at <hidden>:7777/Game",
        "(token: abc), then | (token: <hidden>), then"
      })
  void whatStandsAroundASecretStays(String text, String safe) {
    assertThat(new Secrets().hide(text)).isEqualTo(safe);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "render pass: Sea",
        "pass = Shadows",
        "Unexpected token: x",
        "failed at token 14",
        "BOS token = 1",
        "Shader 'TokenSort' failed",
        "ID3D12Resource2::<final-release>: text",
        "Heap Type: 1",
        "C:\\\\Game\\\\Sea",
        "C:\\Users\\<user>\\Game",
        "User data: 7",
        "2026-03-04T20:55:01+01:00 ERROR game[12]: lost",
        "context @5: Bloom",
        "LoginId:",
        "--token --verbose",
        "Light cookie: Leaves",
        "host: 4096 bytes",
        "https://docs.example:8443/errors/552",
        "vkspec.html#VUID-vkCmdDraw-None-02699",
        "cache key: 8F3A6B2C9D0E4F718F3A6B2C9D0E4F71",
        "shader 3f2a9c0d5e7b1a44c8d2f6e09b3a7c15 at 0x00007FF6A1B2C3D4",
        "_ZN6Harbor8Renderer11DrawWaterD3DEv0123456789",
        "driver 31.0.15.36",
        "Vulkan 1.3.250.0",
        "build 120.0.3.14",
        "100.2.3.4",
        "bound to 127.0.0.1:80",
        "amdgpu 0000:07:00.0: ring",
        "10:12:40:100",
        "2026-04-02-10-12-40",
        "icon@2x.png",
        "main@water.hlsl",
        "user@1000.service",
        "memcpy@GLIBC_2.14",
        "ld.local.u32",
        "/home/a/.local/share",
        "Desktop-Renderer",
        "task-graph-Compile-Shaders-For-Water2",
        "Face::Add",
        "is it lost?",
        "{3F2504E0-4F89-41D3-9A0C-0305E82C3301}",
        "Linux version 6.8.0 #45"
      })
  void otherTextIsLeftAsItIs(String text) {
    assertThat(new Secrets().hide(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "secret_key, true",
    "Session token, true",
    "db.password, true",
    "User, true",
    "Level, false",
    "Tokens, false",
    "Pass, false"
  })
  void valueIsHiddenWholeUnderTheNameOfASecret(String name, boolean hidden) {
    assertThat(new Secrets().hideValue(name, "low tide"))
        .isEqualTo(hidden ? Secrets.HIDDEN : "low tide");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "token=zq81x7ab&lang=en | id_ZQ81X7ABx | id_<hidden>x",
        "Computer: HARBOR | Harbor on HARBOR, HARBORS | Harbor on <hidden>, HARBORS",
        "https://ann:zq81x@example.org | ann sent zq81x | ann sent <hidden>",
        "token=zq81x7abcdef | cut at zq81x7… or …abcdef. | cut at <hidden>… or …<hidden>.",
        "Authorization: failed | Present failed | Present failed",
        "token=0x70001000 | fault at 0x70001000 | fault at 0x70001000"
      })
  void valueIsHiddenWhereItRecursUnlessItIsCommonOrAnAddress(
      String first, String later, String shown) {
    Secrets secrets = new Secrets();
    secrets.hide(first);

    assertThat(secrets.hideInLine(later, null)).isEqualTo(shown);
  }

  @Test
  void restOfAWrappedSecretIsHiddenButNotTheNextLine() {
    String above = "LogInit: Command Line: -windowed -AUTH_PASSWORD=zq8";

    assertThat(new Secrets().hideInLine("1xtail -log", above)).isEqualTo("<hidden> -log");
    assertThat(new Secrets().hideInLine("LogInit: Base: Game", above))
        .isEqualTo("LogInit: Base: Game");
    assertThat(new Secrets().hideInLine("tail -log", above + " -a")).isEqualTo("tail -log");
    assertThat(new Secrets().hideInLine("Zq81".repeat(16), "-----BEGIN KEY-----"))
        .isEqualTo("<hidden>");
  }
}
