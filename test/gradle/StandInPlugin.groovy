import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.tasks.SourceSet

/**
 * Stands in for the pegasus plugin: the same task names, order and properties, and none of the work. Each task
 * prints "RAN" and its path, so that a test can tell which of them were left on.
 */
class StandInPlugin implements Plugin<Project> {
  void apply(Project project) {
    project.apply(plugin: 'java')
    project.configurations.create('dataModel')
    project.ext.pegasus = [:]
    project.tasks.assemble.dependsOn(announcing(project, 'checkPegasusSchemaSnapshot', [:]))
    project.sourceSets.all { SourceSet set ->
      project.pegasus[set.name] = [idlOptions: new IdlOptions()]
      project.afterEvaluate {
        if (project.ext.has('apiProject') && project.tasks.findByName(set.jarTaskName)) addIdlTasks(project, set)
      }
    }
  }

  static void addIdlTasks(Project project, SourceSet set) {
    Project api = project.apiProject
    def add = { String verb, String target, Map fields = [:] -> announcing(project, set.getTaskName(verb, target), fields) }
    def idl = project.file("src/${set.name}GeneratedRest/idl")
    def generate = add('generate', 'RestModel', [
      inputDirs: set.allSource.srcDirs - set.resources.srcDirs,
      resolverPath: api.files("src/$set.name/pegasus") + project.configurations.dataModel,
      idlOptions: project.pegasus[set.name].idlOptions,
      idlDestinationDir: idl,
    ])
    def checks = ['RestModel', 'Snapshot', 'Idl'].collect { add('check', it).dependsOn(generate) }
    checks.last().enabled = project.hasProperty('rest.idl.compatibility')
    def jar = project.tasks[set.jarTaskName]
    jar.from(project.fileTree(idl))
    for (kind in ['Idl', 'Snapshot']) {
      def folder = api.file(api.findProperty("override${kind}Dir") ?: "src/$set.name/${kind.toLowerCase()}")
      jar.dependsOn(add('publish', "Restli$kind", [destinationDir: folder]).dependsOn(checks))
    }
  }

  static announcing(Project project, String name, Map fields) {
    def task = project.task(name)
    fields.each { key, value -> task.ext.set(key, value) }
    return task.doLast { println "RAN $it.path" }
  }

  static class IdlOptions {
    List idlItems = []

    void addIdlItem(String name = '', List<String> packages) {
      idlItems << [apiName: name, packageNames: packages as String[]]
    }
  }
}
