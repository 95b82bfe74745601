//! Cargo's package specs, as `-p` and `--exclude` take them.

use cargo_metadata::Package;
use glob::Pattern;

use crate::report::Problem;

/// A glob over names, a name or the URL of a folder, the last two with or without a version.
pub(super) fn matches(spec: &str, package: &Package) -> Result<bool, Problem> {
    if spec.contains("://") {
        return Ok(matches_url(spec, package));
    } else if !spec.contains(['*', '?', '[', ']']) {
        return Ok(matches_name(spec, package));
    }
    let (name, version) = spec.split_once('@').unwrap_or((spec, ""));
    let pattern = Pattern::new(name)
        .map_err(|error| Problem::new(format!("`{spec}` is not a pattern: {}", error.msg)))?;
    Ok(pattern.matches(&package.name) && has_version(package, version))
}

/// `name`, `name@1.2` or `name:1.2`.
fn matches_name(spec: &str, package: &Package) -> bool {
    let (name, version) = spec.split_once(['@', ':']).unwrap_or((spec, ""));
    package.name.as_str() == name && has_version(package, version)
}

/// `path+file:///folder#name@1.2`, of which the kind, and the name or the version, may be left out.
fn matches_url(spec: &str, package: &Package) -> bool {
    let (url, rest) = spec.split_once('#').unwrap_or((spec, ""));
    let own = package.id.repr.split('#').next().unwrap_or_default();
    let plain =
        |url: &str| url.trim_start_matches("path+").trim_end_matches('/').replace("%20", " ");
    plain(url) == plain(own) && (has_version(package, rest) || matches_name(rest, package))
}

/// A version may stop after any of its numbers, and may leave out what follows a `+`.
fn has_version(package: &Package, version: &str) -> bool {
    let own = package.version.to_string();
    let rest = own.strip_prefix(version);
    version.is_empty() || rest.is_some_and(|it| it.is_empty() || it.starts_with(['.', '+']))
}
