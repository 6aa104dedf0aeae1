// What a build gets in place of a module that is only for development.
export {};
