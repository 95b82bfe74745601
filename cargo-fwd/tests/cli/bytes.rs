//! Every byte that `sync` does not own stays, and nothing is lost.

use std::fs;

use crate::package::{Package, STALE, in_step};

#[test]
fn files_as_people_save_them() {
    let ways: [fn(&str) -> String; 8] = [
        |it| format!("\u{feff}{it}"),
        |it| it.replace('\n', "\r\n"),
        |it| it.replace("    ", "\t"),
        |it| format!("// größe 名前 🦀\nconst É: &str = \"é\";\n{it}"),
        |it| it.replace("// #", "//\u{a0}#"),
        |it| it.trim_end().to_owned(),
        |it| format!("#!/usr/bin/env run\n{it}"),
        |it| it.replacen('\n', "\r\n", 2),
    ];
    let (start, end) = (STALE.find("    pub fn get(").unwrap(), STALE.find("    // #").unwrap());
    let missing = STALE.replace(&STALE[start..end], "");
    let added = missing
        .replace("    }\n}", &format!("    }}\n\n{}\n}}", in_step(STALE[start..end].trim_end())));
    for way in ways {
        assert_eq!(Package::new(way(STALE)).synced(), way(&in_step(STALE)));
        assert_eq!(Package::new(way(&missing)).synced(), way(&added));
    }
}

#[test]
fn a_mark_in_a_string_or_a_comment_is_none() {
    let source = "const A: &str = \"\n// #[forwarding]\n\";\n/*\n// #[forwarding]\n*/\n/// // #[forwarding]\nfn a_mut() {}\n";
    assert_eq!(Package::new([source, STALE].concat()).synced(), [source, &in_step(STALE)].concat());
}

#[test]
fn a_string_over_several_lines_is_not_indented() {
    let source = "mod m {\n  // #[forwarding]\n  fn a_mut(x: &mut P) -> &mut u8 {\n    x.log(\"a\n    b\");\n    &mut x.0\n  }\n}\n";
    assert_eq!(Package::new(source).synced().matches("\"a\n    b\"").count(), 2);
}

#[test]
fn the_replaced_text_is_kept_under_the_target_folder() {
    let package = Package::new(STALE);
    package.synced();
    let copies: Vec<_> =
        fs::read_dir(package.path("target/fwd")).unwrap().map(|it| it.unwrap().path()).collect();
    assert_eq!(
        copies
            .iter()
            .map(|it| fs::read_to_string(it.join("src/lib.rs")).unwrap())
            .collect::<Vec<_>>(),
        [STALE]
    );
}

#[test]
fn a_read_only_file_stops_every_change() {
    let package = Package::new(format!("mod other;\n{STALE}"));
    let path = package.write("src/other.rs", STALE).path("src/other.rs");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    package.fwd("sync").exits(2).says("`src/other.rs`: it is read-only");
    assert!(package.lib().ends_with(STALE) && package.read("src/other.rs") == STALE);
    assert_eq!(fs::read_dir(package.path("src")).unwrap().count(), 2);
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;
    use crate::package::Run;

    #[test]
    fn a_symlink_and_permissions_stay() {
        let package = Package::new("mod linked;");
        let real = package.write("elsewhere/real.rs", STALE).path("elsewhere/real.rs");
        fs::set_permissions(&real, fs::Permissions::from_mode(0o751)).unwrap();
        symlink(&real, package.path("src/linked.rs")).unwrap();
        package.synced();
        assert!(package.path("src/linked.rs").is_symlink());
        assert_eq!(package.read("elsewhere/real.rs"), in_step(STALE));
        assert_eq!(fs::metadata(real).unwrap().permissions().mode() & 0o777, 0o751);
    }

    #[test]
    fn a_file_that_changes_during_the_run_is_left_alone() {
        let package = Package::new(STALE);
        // rustfmt runs between reading and writing, in the folder of the file.
        let editor =
            package.write("editor", "#!/bin/sh\necho '// typed' >> lib.rs\ncat\n").path("editor");
        fs::set_permissions(&editor, fs::Permissions::from_mode(0o755)).unwrap();
        Run::of(package.command("sync").env("RUSTFMT", editor))
            .exits(2)
            .says("changed while this command ran");
        assert_eq!(package.lib(), format!("{STALE}// typed\n"));
    }
}
